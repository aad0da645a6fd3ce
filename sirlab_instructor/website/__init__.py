"""The course's web site. `build_site` puts its parts together."""
