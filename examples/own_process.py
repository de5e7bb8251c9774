"""An added differential equation in plain Python: carbon is taken from the air and stored."""

from abm import Process, Stock, WorldEarthModel


class AirCapture(Process):
    stocks = (Stock("stored_carbon", initial=0, unit="GtC"),)

    def add_rates(self, year, stocks, rates):
        capture = 0.005 * stocks.atmospheric_carbon if year >= 2040 else 0
        leak = 0.001 * stocks.stored_carbon
        rates.atmospheric_carbon += leak - capture
        rates.stored_carbon += capture - leak


for label, processes in [("Without", []), ("With capture", [AirCapture()])]:
    model = WorldEarthModel(preset="no-policy", processes=processes, rng=1)
    model.run_model()
    print(f"{label}: {model.warming:.2f} K in 2100")

world = model.datacollector.get_model_vars_dataframe()
print(f"Stored: {world['stored_carbon'].iloc[-1]:.0f} GtC")
