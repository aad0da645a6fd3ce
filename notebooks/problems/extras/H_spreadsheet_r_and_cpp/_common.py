"""What several problems of this notebook use."""

from sirlab.epidemic.scenarios import scenario

FLU, H = scenario("school_flu"), 5
