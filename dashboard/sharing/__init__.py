"""Scenarios on their way in and out: links, uploads and downloads."""
