"""Runs several configurations of the solver over the same files, for `chronosat compare`.

configurations   what is compared: a strategy with options
problems         finds, samples and shuffles the files
runs             one configuration on one problem
pool             spreads runs over worker processes
cluster          spreads them over a Dask cluster
log              the CSV file, from which a comparison resumes
results          the runs of one comparison, lined up by problem
scores           PAR-2, and paired confidence intervals
tables, charts   the report
"""
