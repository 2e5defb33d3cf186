# Arguments: bladder (9,000 genes), bladder-all or dna. Writes those data, from the packages
# bladderbatch and mlbench.
if (arguments[1] != "dna") {
  data(bladderdata, package = "bladderbatch")
  x <- t(Biobase::exprs(bladderEset))
  x <- round(x[, order(-apply(x, 2, var))], 3)
  if (arguments[1] == "bladder") x <- x[, 1:9000]
  table <- data.frame(group = Biobase::pData(bladderEset)$cancer, x)
} else {
  data(DNA, package = "mlbench")
  table <- data.frame(group = DNA$Class, lapply(DNA[1:180], function(f) as.integer(f) - 1))
}
write.csv(table, paste0(arguments[1], ".csv"), row.names = FALSE)
