"""From a class list to a gradebook: personal notebooks, submissions, their re-run, marks and reports."""
