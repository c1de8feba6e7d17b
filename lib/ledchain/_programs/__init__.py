"""PIO programs, assembled from the .pio files under drivers/."""
