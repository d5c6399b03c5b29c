// Package contract holds the tests of what all codecs promise alike.
package contract
