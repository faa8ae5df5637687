"""Fills the empty shop. The argument is alice's password."""

import sys

import django

django.setup()

from django.contrib.auth.models import User
from django.core.management import call_command
from oscar.apps.address.models import Country, UserAddress
from oscar.apps.catalogue.models import Product, ProductClass
from oscar.apps.partner.models import Partner, StockRecord

PRODUCTS = [
    ("Desk lamp", "34.50", "A steel lamp with a warm light and a long arm."),
    ("Notebook", "4.20", "Ninety-six dotted pages between stiff covers."),
    ("Stapler", "11.75", "Joins up to thirty sheets at a time."),
    ("Office chair", "189.00", "A chair with a mesh back and five castors."),
]

alice = User.objects.create_user("alice", "alice@corp.test", sys.argv[1])
country = Country.objects.create(iso_3166_1_a2="GB", printable_name="United Kingdom", is_shipping_country=True)
UserAddress.objects.create(
    user=alice,
    first_name="Alice",
    last_name="Archer",
    line1="4 Mill Lane",
    line4="Leeds",
    postcode="LS1 4AB",
    country=country,
    notes="Ring twice, since the bell at the side door is quiet.",
)

supplies = ProductClass.objects.create(name="Supplies")
warehouse = Partner.objects.create(name="Warehouse")
for title, price, description in PRODUCTS:
    product = Product.objects.create(title=title, description=description, product_class=supplies)
    StockRecord.objects.create(product=product, partner=warehouse, partner_sku=title, price=price, num_in_stock=50)

call_command("update_index")
