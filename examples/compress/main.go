// Command compress is a lossless compressor for data with long runs. Only the
// encoder is written; the decoder is its inverse.
//
// Usage: go run ./examples/compress [-d] <INPUT >OUTPUT
package main

//go:generate go run ../../cmd/janus2go gen compress.ja

import (
	"flag"
	"io"
	"log"
	"os"

	"github.com/janus2go/janus2go/runtime"
)

func encode(text []byte) ([]byte, error) {
	var code runtime.StackOf[byte]
	err := Compress(runtime.StackFrom(text), &code)
	return code.Slice(), err
}

func decode(code []byte) ([]byte, error) {
	var text runtime.StackOf[byte]
	err := CompressInverse(&text, runtime.StackFrom(code))
	return text.Slice(), err
}

func main() {
	backwards := flag.Bool("d", false, "decode")
	flag.Parse()
	convert := encode
	if *backwards {
		convert = decode
	}
	data, err := io.ReadAll(os.Stdin)
	if err == nil {
		data, err = convert(data)
	}
	if err == nil {
		_, err = os.Stdout.Write(data)
	}
	if err != nil {
		log.Fatal(err)
	}
}
