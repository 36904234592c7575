"""Runs solvers on instances, one result a file (`runner`), and turns the results into tables (`report`)."""
