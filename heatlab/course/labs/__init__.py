"""One module a lab. Each defines ``LAB``."""
