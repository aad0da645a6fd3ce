"""The path at which released programs find the `sirlab` command. The course is in sirlab_course."""
