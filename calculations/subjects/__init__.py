"""One folder a subject: its inputs, working, findings, sketch and figures."""
