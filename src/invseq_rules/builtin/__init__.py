"""The plugins that come with the package. They load by entry point, like any other."""
