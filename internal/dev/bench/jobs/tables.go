package jobs

import (
	"errors"
	"math/rand/v2"
	"strings"
)

// This file has the workloads on maps.

//go:noinline
func countWords(words []string, vocabulary map[string]int) (unknown int) {
	for _, word := range words {
		if count, ok := vocabulary[word]; ok {
			vocabulary[word] = count + 1
		} else {
			unknown++
		}
	}
	return unknown
}

// The words follow Zipf's law, and the vocabulary has the commoner half.
func wordsJob(v Variants) job {
	random, all := rand.New(rand.NewPCG(39, 0)), words(4_000)
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	text, vocabulary, unknown := make([]string, 20_000), map[string]int{}, 0
	for _, word := range all[:len(all)/2] {
		vocabulary[word] = 0
	}
	ranks := rand.NewZipf(random, 1.1, 1, uint64(len(all)-1))
	for i := range text {
		text[i] = strings.Clone(all[ranks.Uint64()])
	}
	j := inPlace("word counts in a map: 20,000 words", func() { unknown = countWords(text, vocabulary) }, entriesOf(vocabulary), valueOf(&unknown))
	return workload(v, "CountWords", j, func(f func([]string, map[string]int, int) (int, error)) (err error) {
		unknown, err = f(text, vocabulary, unknown)
		return err
	})
}

// Item and Order are the records of tables.ja.
type (
	Item  struct{ Stock, Sold, Price int }
	Order struct{ Item, Count int }
)

var (
	errNoItem     = errors.New("no such item")
	errOutOfStock = errors.New("out of stock")
)

func (item *Item) sell(count int) (revenue int, err error) {
	if item.Stock < count {
		return 0, errOutOfStock
	}
	item.Stock -= count
	item.Sold += count
	return count * item.Price, nil
}

//go:noinline
func fillOrders(inventory map[int]Item, orders []Order) (revenue int, err error) {
	for _, order := range orders {
		item, ok := inventory[order.Item]
		if !ok {
			return revenue, errNoItem
		}
		paid, err := item.sell(order.Count)
		if err != nil {
			return revenue, err
		}
		inventory[order.Item] = item
		revenue += paid
	}
	return revenue, nil
}

func inventoryJob(v Variants) job {
	codes, inventory, orders, revenue := randomInts(40, 1_000, 1<<30), map[int]Item{}, []Order{}, 0
	for _, code := range codes {
		inventory[code] = Item{Stock: 10_000, Price: 1 + code%500}
	}
	for i, item := range randomInts(41, 20_000, len(codes)) {
		orders = append(orders, Order{codes[item], 1 + i%5})
	}
	j := inPlace("inventory in a map: 20,000 orders", func() { revenue, _ = fillOrders(inventory, orders) }, entriesOf(inventory), valueOf(&revenue))
	return workload(v, "FillOrders", j, func(f func(map[int]Item, []Order, int) (int, error)) (err error) {
		revenue, err = f(inventory, orders, revenue)
		return err
	})
}
