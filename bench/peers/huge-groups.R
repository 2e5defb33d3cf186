# Arguments: the file and lambda. Selects neighbourhoods in each group, and writes nothing.
for (x in read_groups(arguments[1])) huge::huge(x, lambda = as.double(arguments[2]), method = "mb", verbose = FALSE)
