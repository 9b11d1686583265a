"""The course project: its task file, seven sections, findings, report, graded variant and audit."""
