"""A new kind of individual: one in ten is an activist, whom nobody can talk out of it."""

from abm import Individual, WorldEarthModel


class MaybeActivist(Individual):
    def __init__(self, model, index, cell, friendly):
        self.activist = index % 10 == 0
        super().__init__(model, index, cell, friendly or self.activist)

    def update_awareness(self):
        if not self.activist:
            super().update_awareness()

    def learn(self):
        if not self.activist:
            super().learn()


for kind in (Individual, MaybeActivist):
    model = WorldEarthModel(individual_class=kind, rng=1)
    model.run_model()
    print(f"{kind.__name__}: {model.warming:.2f} K in 2100")
