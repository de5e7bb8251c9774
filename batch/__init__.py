"""Everything headless. Only the names in `__all__` are public."""

import lazy_loader

import submodels  # noqa: F401  # it keeps moved modules importable

# `__init__.pyi` lists them. Each is imported on first use:
# that keeps `worldearth --help` quick.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
