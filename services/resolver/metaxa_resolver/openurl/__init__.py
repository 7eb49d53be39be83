"""From an OpenURL in any of its forms to the work that it describes."""
