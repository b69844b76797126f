# survfit.R LIVES AGE FROM...: Kaplan-Meier with late entry. Each total is S(AGE), given survival to FROM.
library(survival)
arguments <- commandArgs(TRUE)
lives <- read.csv(arguments[1])
times <- totals <- c()
for (from in as.numeric(arguments[-(1:2)])) {
  start <- proc.time()[["elapsed"]]
  fit <- survfit(Surv(entry, exit, died) ~ 1, lives, start.time = from)
  times <- c(times, 1000 * (proc.time()[["elapsed"]] - start))
  totals <- c(totals, summary(fit, times = as.numeric(arguments[2]))$surv)
}
cat(sprintf('{"times": [%s], "totals": [%s]}', toString(times), toString(sprintf("%.17g", totals))))
