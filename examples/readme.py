import bffkit as bff

evidence = bff.meta("examples/bcg.csv", model="random")
print(evidence)
