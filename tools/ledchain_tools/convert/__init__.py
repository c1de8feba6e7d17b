"""Pictures, animations and shows, made into files that a board can use."""
