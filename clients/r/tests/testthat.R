library(testthat)
library(bff)

test_check("bff")
