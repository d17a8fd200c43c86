# Rails puts the locale first.
en:
  shop:
    title: Shop
    hello: 'Hello {name}'
    cart:
      empty: ""
      items: ""
  mail:
    subject: ""
