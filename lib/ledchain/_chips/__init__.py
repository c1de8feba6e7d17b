"""What bytes mean to each chip, with its datasheet limits as data."""
