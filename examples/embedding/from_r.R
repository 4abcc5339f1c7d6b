# Sends a data frame to bff, which must be on the PATH, and reads its JSON.
studies <- data.frame(r = c(0.31, 0.18, 0.25), n = c(80, 120, 60))
table <- capture.output(write.csv(studies))
json <- system2("bff", c("meta", "-", "--omega", "0.1,0.2", "--format", "json"), input = table, stdout = TRUE)
result <- jsonlite::fromJSON(json)
print(result$curves$points[[1]])
