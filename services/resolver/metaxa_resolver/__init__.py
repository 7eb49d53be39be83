"""The OpenURL link resolver, which turns a citation into links to the work.

Start with menu/resolving.py, which follows a request from its text to the answer.
"""
