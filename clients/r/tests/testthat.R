library(testthat)
library(jointnet)

test_check("jointnet")
