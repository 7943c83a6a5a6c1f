"""From a YAML file to located, schema-checked specs."""
