"""From a table as its owner keeps it to the model of a network."""
