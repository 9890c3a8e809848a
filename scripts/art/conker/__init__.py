"""The living chestnuts and their grotto."""
