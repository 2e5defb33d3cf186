# Polychoric correlations of items.csv. Writes the matrix.
suppressMessages(library(lavaan))
items <- as.data.frame(read_groups("items.csv")[[1]])
seconds <- seconds_of(matrix <- lavCor(items, ordered = names(items), cor.smooth = FALSE))
write_matrix(unclass(matrix), "polychoric")
cat(seconds, "\n")
