# Rails puts the locale first.
en:
  shop:
    title: Shop
    hello: 'Hello {name}'
    cart:
      empty: null
      items: null
  mail:
    subject: null
