package runtime

var Error = "a test file is left out"
