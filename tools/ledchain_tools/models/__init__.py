"""Pin-level chip models. They see edges and time only, and share no figure with the drivers."""
