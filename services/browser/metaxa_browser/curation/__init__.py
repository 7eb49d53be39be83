"""The logic that the curators' pages share: comparing resources and making decisions."""
