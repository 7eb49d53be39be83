"""From a cited work to the menu of services that a reader is offered for it."""
