"""The nine programs. Each has `run(job, **options)`, which prints the listing and returns the results."""
