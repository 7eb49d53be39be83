"""Turns a cited work into the menu of services that a reader is offered for it."""
