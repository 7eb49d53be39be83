FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY pyproject.toml README.md ./
COPY app app
COPY common common
COPY services services
RUN python -m venv /opt/metaxa && /opt/metaxa/bin/pip install --no-cache-dir ".[xslt3]"

FROM python:3.11-slim-bookworm
# libyaz5 is for Z39.50 sources.
RUN apt-get update \
    && apt-get install -y --no-install-recommends libyaz5 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 1000 metaxa \
    && install -d -o metaxa /data
COPY --from=build /opt/metaxa /opt/metaxa
WORKDIR /home/metaxa
COPY deploy/prepare_database.py deploy/grants.sql deploy/
ENV PATH=/opt/metaxa/bin:$PATH METAXA_DATA=/data
USER metaxa
ENTRYPOINT ["metaxa"]
