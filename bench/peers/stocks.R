# Writes the daily log returns of 452 stocks that come with the package huge, as three periods.
data(stockdata, package = "huge")
returns <- diff(log(stockdata$data))
colnames(returns) <- stockdata$info[, 1]
period <- paste0("period", ceiling(3 * seq_len(nrow(returns)) / nrow(returns)))
write.csv(data.frame(group = period, signif(returns, 6)), "stocks.csv", row.names = FALSE)
cat(0, "\n")
