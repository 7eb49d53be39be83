"""The OpenURL link resolver."""
