"""Re-running a student's notebook, confined and within limits."""
