import bff

evidence = bff.meta("examples/bcg.csv", model="random")
print(evidence)
