"""Computes each QS statement's hash (its SIGN), and the signature that seals a file.

A statement's SIGN is a hash of its content and of the SIGN before it, and a file's seal is an
Ed25519 signature of its last SIGN. One signature thus covers every statement and their order.
"""

import base64
import hashlib
from itertools import chain

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from metaxa_formats.qs.model import Body, Header, Resource
from metaxa_formats.xml.writing import NOT_IN_XML

_KEY_PREFIX = "qs:key:"


def sign_of(previous: str, header: Header, body: Body) -> str:
    """Return a statement's SIGN. A resource that it introduces must have an empty QID here."""
    h = header
    groups = [
        [previous, h.ss, h.by, h.ssnr, h.bynr, h.origin, h.at, h.record],
        [field for each in h.earlier for field in (each.sign, each.by, each.at)],
    ]
    if isinstance(body, Resource):
        groups.append(["resource", body.qid, body.type, body.subtype])
        groups += [[*chain(*body.attributes)], [*chain(*body.terms)]]
    else:
        groups.append(["toconnections" if body.inward else "fromconnections", body.qid])
        groups += [[c.type, c.qid, "true" if c.negated else "", c.role] for c in body.connections]
    text = "\x1e".join(["\x1f".join(map(_as_written, group)) for group in groups])
    return "qs:" + _encode(hashlib.sha256(text.encode()).digest()[:21])


def qid_of_key(key: Ed25519PrivateKey) -> str:
    return _KEY_PREFIX + _encode(key.public_key().public_bytes_raw())


def seal(key: Ed25519PrivateKey, last_sign: str) -> bytes:
    signature = _encode(key.sign(_sealed(last_sign)))
    return f'<seal key="{qid_of_key(key)}" signature="{signature}"/>\n'.encode()


def seal_holds(key: str, signature: str, last_sign: str) -> bool:
    try:
        public = Ed25519PublicKey.from_public_bytes(_decode(key.removeprefix(_KEY_PREFIX)))
        public.verify(_decode(signature), _sealed(last_sign))
    except (InvalidSignature, ValueError):
        return False
    return True


def _as_written(text: str) -> str:
    """Give text as XML will hold it.

    XML cannot hold the separators of the hashed text, so no two statements hash the same text.
    """
    return text if text.isprintable() else NOT_IN_XML.sub("\ufffd", text)


def _sealed(last_sign: str) -> bytes:
    return f"QS seal {last_sign}".encode()


def _encode(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode().rstrip("=")


def _decode(text: str) -> bytes:
    return base64.urlsafe_b64decode(text + "==")
