"""A beginner's Python error, told in the edition's language. It knows no topic and no step."""
