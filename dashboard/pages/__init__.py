"""The pages. Each holds one visitor's state and describes what the browser should draw."""
