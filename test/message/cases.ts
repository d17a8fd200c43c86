// Model-labelled. Locale, phrase, and count=text pairs.
export const PLURALS = [
  ['en', '%{smart_count} car |||| %{smart_count} cars', '0=0 cars;1=1 car;2=2 cars;1.5=1.5 cars;-1=-1 car'],
  ['fr', '%{smart_count} jour |||| %{smart_count} jours', '0=0 jour;1=1 jour;2=2 jours;1000000=1000000 jours'],
  ['fr', '1 jour |||| %{smart_count} jours', '0=0 jours;1=1 jour;2=2 jours'],
  ['es', '%{smart_count} día |||| %{smart_count} días', '1=1 día;2=2 días;1000000=1000000 días'],
  ['pt_BR', '%{smart_count} dia |||| %{smart_count} dias', '0=0 dia;1=1 dia;2=2 dias'],
  ['pt-PT', '%{smart_count} dia |||| %{smart_count} dias', '0=0 dias;1=1 dia'],
  [
    'ru',
    '%{smart_count} день |||| %{smart_count} дня |||| %{smart_count} дней',
    '1=1 день;2=2 дня;5=5 дней;11=11 дней;21=21 день'
  ],
  ['ru', '1 день |||| %{smart_count} дней', '1=1 день;5=5 дней;21=21 дней'],
  ['ru', '%{smart_count} день |||| %{smart_count} дней', '5=5 дней;21=21 день'],
  ['sk', '%{smart_count} deň |||| %{smart_count} dni |||| %{smart_count} dní', '1=1 deň;3=3 dni;5=5 dní'],
  [
    'sr',
    '%{smart_count} дан |||| %{smart_count} дана* |||| %{smart_count} дана',
    '1=1 дан;3=3 дана*;5=5 дана;21=21 дан'
  ],
  [
    'sl',
    '%{smart_count} leto |||| %{smart_count} leti |||| %{smart_count} leta |||| %{smart_count} let',
    '1=1 leto;2=2 leti;3=3 leta;5=5 let;101=101 leto'
  ],
  ['he', 'יום אחד |||| %{smart_count} ימים', '1=יום אחד;2=2 ימים;7=7 ימים'],
  ['ar', 'z |||| o |||| t |||| f |||| m |||| x', '0=z;1=o;2=t;3=f;11=m;100=x'],
  ['cy', 'z |||| o |||| t |||| f |||| m |||| x', '0=z;1=o;2=t;3=f;6=m;4=x'],
  ['ja', '%{smart_count}件', '1=1件;5=5件'],
  ['zh-Hant', '1 項 |||| %{smart_count} 項', '1=1 項;5=5 項']
]
