// Package layout holds the test that keeps the folders a picture of the pipeline:
// few of them, and no import against the flow.
package layout
