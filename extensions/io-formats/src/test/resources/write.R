# Writes the SPSS and Stata files that the tests read, with haven.
i <- 0:11
scale <- c(Never = 1, "Now, and then" = 2, Daily = 3)
shared <- data.frame(
  arm = haven::labelled(i %% 2 + 1, c(placebo = 1, "dosé" = 2)),
  size = haven::labelled(i / 4 - 1, label = "Größe in m"),
  ends = haven::labelled(i %% 5 + 1, c(low = 1, high = 5)),
  site = c("north", "south", "west")[i %% 3 + 1],
  seen = as.Date("2020-01-01") + i^2
)
pain <- replace(i^2 %% 7, 3, NA)

spss <- shared
spss$pain <- haven::labelled_spss(replace(pain, 5, -99), na_values = -99)
spss$sleep <- ordered(names(scale)[i %/% 4 + 1], names(scale))
spss$remark <- paste(strrep("é", 200 + i), i)
spss$a_long_name <- haven::labelled_spss(i^3, na_range = c(1000, 2000))
haven::write_sav(spss, "trial.sav")
haven::write_sav(spss, "trial-plain.sav", compress = "none")
haven::write_sav(spss, "trial.zsav", compress = "zsav")

stata <- shared
stata$pain <- replace(pain, 5, haven::tagged_na("a"))
stata$sleep <- haven::labelled(i %/% 4 + 1, scale)
for (version in c(8, 12, 13, 14, 15)) {
  haven::write_dta(stata, sprintf("trial-%d.dta", version), version = version)
}
