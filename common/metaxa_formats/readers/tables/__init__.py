"""Reads tables of works, in text or in workbooks, as people and databases write them."""
