"""From runs to an answer: a sweep's statistics, charts and report, and comparisons of folders."""
