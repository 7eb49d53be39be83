"""Text as a reader sees it."""

import html
import unicodedata


def fold_space(text: str) -> str:
    return " ".join(text.split())


def clean_text(text: str) -> str:
    return unicodedata.normalize("NFC", fold_space(html.unescape(text)))
