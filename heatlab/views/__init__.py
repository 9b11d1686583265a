"""Pictures, the explorer that makes them live, and the figures of each topic."""
