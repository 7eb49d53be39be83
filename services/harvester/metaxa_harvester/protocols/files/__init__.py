"""Harvests files, whether they are on this machine, downloaded, uploaded or part of a bundle."""
